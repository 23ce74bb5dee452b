package words;
  typedef logic [1:0][15:0] pair_t;
  typedef struct packed {
    logic [6:0] key;
    logic enable;
  } setting_t;
endpackage
