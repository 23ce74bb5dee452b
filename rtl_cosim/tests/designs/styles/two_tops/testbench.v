// Must stay out of the design file.
module testbench;
  missing_model camera ();
  grabber grabber ();
endmodule
