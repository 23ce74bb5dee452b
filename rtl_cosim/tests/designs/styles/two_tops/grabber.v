// Counts columns to a fixed width. Its reset is active low, whatever its name says.
`include "size.vh"
module grabber (oDATA, oDVAL, oX_Cont, oY_Cont, oFrame_Cont, iDATA, iFVAL, iLVAL, iSTART, iEND, iCLK, iRST);
  input [9:0] iDATA;
  input iFVAL, iLVAL, iSTART, iEND, iCLK, iRST;
  output reg [9:0] oDATA;
  output reg oDVAL;
  output reg [10:0] oX_Cont, oY_Cont;
  output reg [31:0] oFrame_Cont;
  reg armed, was_fv, in_frame;

  always @(negedge iCLK or negedge iRST)
    if (!iRST) {armed, was_fv, in_frame, oDVAL, oX_Cont, oY_Cont, oFrame_Cont} <= 0;
    else begin
      armed <= (armed | iSTART) & !iEND;
      was_fv <= iFVAL;
      in_frame <= iFVAL && (in_frame || (armed && !was_fv));
      oFrame_Cont <= oFrame_Cont + (iFVAL && !was_fv);
      oDVAL <= in_frame && iLVAL;
      oDATA <= iDATA;
      if (!in_frame) {oX_Cont, oY_Cont} <= 0;
      else if (oDVAL && oX_Cont == `LAST_COLUMN) {oX_Cont, oY_Cont} <= {11'd0, oY_Cont + 11'd1};
      else if (oDVAL) oX_Cont <= oX_Cont + 1;
    end
endmodule
