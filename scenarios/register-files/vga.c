/* MT9T031, 640 × 480 with the data sheet's blanking: 93.96 fps from 48 MHz. */

#define ROW_SIZE 0x03
#define COLUMN_SIZE 0x04
#define TABLE_WAIT_MS 0xFFFF

static const struct {
  unsigned short reg, value;
} vga[] = {
    {ROW_SIZE, 480 - 1},
    {COLUMN_SIZE, 640 - 1},
    {0x05, 21},
    {0x06, 15},
#if 0
    {0x07, 0x0042}, /* test pattern */
#endif
    {0x09, 0x0190},
    {0x0B, 1},
    {TABLE_WAIT_MS, 2},
    {0, 0},
};
