// The package comes first.
+define+KEY=7'h2A
-y ../../../../rtl
words.sv
camera_port.sv
