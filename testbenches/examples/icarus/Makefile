VSENSOR ?= vsensor

.PHONY: run
run: tb
	vvp $$($(VSENSOR) flags vvp) tb

tb: tb.v
	iverilog -s tb -o tb tb.v $$($(VSENSOR) flags iverilog)
