// Reads a .mif or Intel .hex file, a character at a time, and calls preset(address, value).

// The next character of ASCII, UTF-8 or UTF-16 text, without marks and accents; -1 at the end.
/* verilator lint_off UNUSEDSIGNAL */
function automatic integer character_of(input integer file);
  /* verilator lint_on UNUSEDSIGNAL */
  do character_of = $fgetc(file); while (character_of == 0 || character_of > 127);
  if (character_of == "\015") character_of = "\n";
endfunction

// The value of a digit or letter, or -1.
function automatic integer digit_of(input integer c);
  if (c >= "0" && c <= "9") return c - "0";
  return (c | 32) >= "a" && (c | 32) <= "z" ? (c | 32) - "a" + 10 : -1;
endfunction

function automatic [WIDEST+31:0] number_of(input string word, input integer radix);
  number_of = 0;
  for (int i = word[0] == "-"; i < word.len(); i++) number_of = number_of * radix + digit_of(word[i]);
  if (word[0] == "-") number_of = -number_of;
endfunction

function automatic integer radix_of(input string word);
  return word == "BIN" ? 2 : word == "OCT" ? 8 : word == "HEX" ? 16 : 10;
endfunction

// A statement is "KEY = VALUE;", "ADDRESS : VALUES;" or "[FIRST..LAST] : VALUES;".
task automatic load_mif(input integer file);
  string word = "", key = "";
  integer address_radix = 16, data_radix = 16, first = 0, last = 0, addresses = 0;
  reg content = 0, in_values = 0;
  reg [WIDEST-1:0] values[$];
  for (int c = character_of(file); c >= 0; c = character_of(file)) begin
    if (c == "-" && word == "-") begin
      word = "";
      while (c >= 0 && c != "\n") c = character_of(file);
    end else if (c == "%") begin
      c = character_of(file);
      while (c >= 0 && c != "%") c = character_of(file);
    end else if (digit_of(c) >= 0 || c == "_" || (c == "-" && word == "")) begin
      word = {word, string'(8'(c))};
    end else begin
      word = word.toupper();
      if (word == "") begin
      end else if (!content) begin
        if (key == "ADDRESS_RADIX") address_radix = radix_of(word);
        if (key == "DATA_RADIX") data_radix = radix_of(word);
        content = word == "BEGIN";
        key = word;
      end else if (in_values) begin
        values.push_back(number_of(word, data_radix));
      end else begin
        last = number_of(word, address_radix);
        if (addresses == 0) first = last;
        addresses++;
      end
      word = c == "-" ? "-" : "";
      if (c == ":") in_values = 1;
      if (c == ";" && in_values) begin
        if (addresses == 1) last = first + values.size() - 1;
        for (int i = first; i <= last && i < SIZE; i++) preset(i, values[(i-first)%values.size()]);
        values.delete();
        addresses = 0;
        in_values = 0;
      end
    end
  end
endtask

// Addresses count words, as Quartus writes them, and a word's top byte comes first.
task automatic load_hex(input integer file);
  localparam BYTES = (FILE_PARTS * UNIT + 7) / 8;
  integer base = 0, count, address, kind;
  string line = "";
  for (int c = 0; c >= 0;) begin
    c = character_of(file);
    if (c > " ") begin
      line = {line, string'(8'(c))};
    end else if (line.len() >= 11 && line[0] == ":") begin
      count   = number_of(line.substr(1, 2), 16);
      address = number_of(line.substr(3, 6), 16);
      kind    = number_of(line.substr(7, 8), 16);
      if (kind == 2 || kind == 4) base = number_of(line.substr(9, 12), 16) << (kind == 2 ? 4 : 16);
      for (int i = 0; kind == 0 && i < count / BYTES; i++) begin
        preset(base + address + i,
               number_of(line.substr(9 + 2 * BYTES * i, 8 + 2 * BYTES * (i + 1)), 16));
      end
    end
    if (c <= " ") line = "";
  end
endtask

task automatic load_memory_file(input string name);
  string ending = name.substr(name.len() - 4, name.len() - 1);
  integer file;
  file = $fopen(name, "r");
  words_loaded = 0;
  if (file == 0) $fatal(1, "altsyncram cannot open its init_file %s", name);
  else if (ending.tolower() == ".hex") load_hex(file);
  else load_mif(file);
  if (words_loaded == 0) $fatal(1, "altsyncram finds no words in its init_file %s", name);
  $fclose(file);
endtask
