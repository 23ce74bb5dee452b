VSENSOR ?= vsensor

.PHONY: run
run: obj_dir/Vtb
	obj_dir/Vtb

obj_dir/Vtb: tb.v
	verilator --binary --timing --top tb tb.v $$($(VSENSOR) flags verilator)
