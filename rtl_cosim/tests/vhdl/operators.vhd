-- One output for each kind of gate in GHDL's netlist, all fed by the sensor's noise. The expected
-- values are those of GHDL's own simulation.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package operator_types is
  type colours is (red, green, blue);
  type nibbles is array (0 to 2) of bit_vector(3 downto 0);
  type results is record
    colour : colours;
    odd    : boolean;
    level  : integer range -8 to 7;
    parts  : nibbles;
  end record;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.operator_types.all;

entity Operators is
  generic (Bits : positive := 4; Mode : string := "plain"; Mask : std_logic_vector(Bits - 1 downto 0) := (others => '0'));
  port (
    clk, fv, lv : in std_logic;
    d : in std_logic_vector(Bits - 1 downto 0);
    valid : out std_logic;
    data : out std_logic_vector(Bits - 1 downto 0);
    sums, products, quotients, shifts, extremes : out std_logic_vector(63 downto 0);
    compared, logic : out std_logic_vector(15 downto 0);
    chosen, picked, placed, latched, loaded, half_reset : out std_logic_vector(7 downto 0);
    rom_word, old_word, new_word, late_word, floating : out std_logic_vector(7 downto 0);
    delayed : out std_logic_vector(79 downto 0);
    wide : out std_logic_vector(71 downto 0);
    reg : out std_logic_vector(2 to 5);
    mixed : out results;
    steady : out std_logic_vector(2 downto 0) := "101");
end;

architecture rtl of Operators is
  type bytes is array (natural range <>) of std_logic_vector(7 downto 0);
  function squares return bytes is
    variable table : bytes(3 to 18);
  begin
    for i in table'range loop table(i) := std_logic_vector(to_unsigned(i * i mod 251, 8)); end loop;
    return table;
  end;
  function level(b : boolean) return std_logic is
  begin
    if b then return '1'; else return '0'; end if;
  end;
  constant ROM : bytes(3 to 18) := squares;
  signal ram : bytes(0 to 15) := squares;
  signal down : bytes(15 downto 0);
  signal Noise : std_logic_vector(39 downto 8) := x"1234ABCD";
  signal a, b : unsigned(7 downto 0) := x"01";
  signal s, t : signed(7 downto 0) := x"01";
  signal n : natural range 0 to 15;
  signal held : std_logic_vector(7 downto 0);
  signal countdown : integer range 9 downto 0;
  signal Pixel : std_logic_vector(Bits + 3 downto 4);
  type words is array (0 to 69) of std_logic_vector(63 downto 0);
  signal long_line : words := (others => x"0123456789ABCDEF");
  signal short_line : bytes(0 to 40) := (others => x"3C");
begin
  -- Two shift registers that are long enough to become ring buffers.
  long_stages : for i in long_line'range generate
    process (clk)
    begin
      if rising_edge(clk) and lv = '1' then
        if a = 77 then long_line(i) <= (others => '1'); end if;
        if a(2 downto 0) /= "101" then
          if i = 0 then long_line(i) <= Noise & not Noise; else long_line(i) <= long_line(i - 1); end if;
        end if;
      end if;
    end process;
  end generate;
  short_line(0) <= std_logic_vector(b);
  short_stages : for i in 1 to 40 generate
    short_line(i) <= short_line(i - 1) when rising_edge(clk) and lv = '1';
  end generate;
  delayed <= long_line(69) & long_line(33)(11 downto 4) & short_line(40);

  a <= unsigned(Noise(15 downto 8));
  b <= unsigned(Noise(26 downto 19)) or x"01";
  s <= signed(a);
  t <= signed(b);
  n <= to_integer(unsigned(Noise(39 downto 36)));
  data <= Pixel xor Mask when Mode = "masked" else not Pixel;

  process (clk)
    variable shared_ram : bytes(0 to 15);
  begin
    if falling_edge(clk) then
      valid <= fv and lv;
      Pixel <= d xor Mask;
    end if;
    -- Only during lines, as GHDL's arithmetic is slow.
    if falling_edge(clk) and lv = '1' then
      Noise <= Noise(38 downto 8) & (Noise(39) xor Noise(29) xor Noise(9) xor Noise(8) xor d(0));
      if countdown = 0 then countdown <= 9; else countdown <= countdown - 1; end if;
      if a(0) = '1' then ram(n) <= std_logic_vector(b); end if;
      old_word <= ram(to_integer(a(4 downto 1)));
      down(n) <= std_logic_vector(a);
      shared_ram(n) := std_logic_vector(a);
      new_word <= shared_ram(to_integer(b(4 downto 1)));
      placed <= x"5A";
      placed(n mod 8) <= a(0);
      if a(1) = '1' then floating <= std_logic_vector(b(3 downto 0)) & "ZZ1Z"; else floating <= (others => 'Z'); end if;
    end if;
  end process;

  process (clk, a, b)
  begin
    if a(7 downto 6) = "11" then
      loaded <= std_logic_vector(b);
    elsif rising_edge(clk) then
      loaded <= std_logic_vector(a);
    end if;
  end process;

  process (clk, a)
  begin
    if a(7 downto 5) = "101" then
      half_reset(2 downto 0) <= "110";
    elsif rising_edge(clk) then
      half_reset <= std_logic_vector(b);
    end if;
  end process;

  held <= std_logic_vector(a) when clk = '1';
  latched <= held;
  rom_word <= ROM(n + 3);
  late_word <= down(to_integer(b(7 downto 4)));
  sums <= std_logic_vector((a + b) & (a - b) & unsigned(-s) & unsigned(abs s) &
                           unsigned(resize(s, 12) + t) & resize(a, 12) & unsigned(resize(s, 4)) &
                           to_unsigned(countdown, 4));
  products <= std_logic_vector((a * b) & unsigned(s * t) & unsigned(to_signed(to_integer(s) * (n - 7), 32)));
  quotients <= std_logic_vector((a / b) & (a mod b) & (a rem b) & unsigned(s / t) & unsigned(s mod t) &
                                unsigned(s rem t) & unsigned(to_signed(to_integer(s) mod 5, 8)) &
                                unsigned(to_signed(to_integer(s) / 4, 4)) & a(3 downto 0));
  shifts <= std_logic_vector(shift_left(a, n) & shift_right(a, n) & unsigned(shift_right(s, n)) &
                             rotate_left(a, n mod 8) & rotate_right(a, n mod 8) & rotate_left(a, 3) &
                             unsigned(shift_left(s, n)) & unsigned(shift_right(s, 2)));
  extremes <= std_logic_vector(to_signed(minimum(to_integer(s), n), 32) & to_signed(maximum(to_integer(s), n), 32));
  compared <= level(a < b) & level(a <= b) & level(a > b) & level(a >= b) & level(s < t) & level(s <= t) &
              level(s > t) & level(s >= t) & level(a(1 downto 0) = b(2 downto 1)) & level(n /= 3) &
              level(n < 4) & level(n <= 4) & level(a(2 downto 0) > 4) & level(a(2 downto 0) >= 4) &
              level(s(2 downto 0) <= -1) & level(s(2 downto 0) > -2);
  logic <= std_logic_vector((a(1 downto 0) and b(2 downto 1)) & (a(1 downto 0) or b(2 downto 1)) &
                            (a(1 downto 0) nand b(2 downto 1)) & (a(1 downto 0) nor b(2 downto 1)) &
                            (a(1 downto 0) xnor b(2 downto 1)) & (not a(2 downto 0))) &
           (and Noise(10 downto 8)) & (or Noise(10 downto 8)) & (xor Noise);
  with a(2 downto 0) select chosen <=
    x"11" when "000", std_logic_vector(b) when "001" | "110", x"C4" when "100", x"7E" when others;
  picked <= Noise(8 + n + 7 downto 8 + n);
  wide <= x"F0123456789ABCDEF1" when a(0) = '1' else std_logic_vector(resize(s, 72));
  reg <= Noise(11 downto 8);
  mixed <= (colours'val(n mod 3), a(0) = '1', n - 8, 
            (to_bitvector(Noise(11 downto 8)), x"6", to_bitvector(Noise(23 downto 20))));
end;
