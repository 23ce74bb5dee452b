/* The C API: simulations of sensors, with or without a design. C99; it needs no SystemC.
 *
 * Link vsensor::c, or `pkg-config --libs vsensor-c`. A process may hold any number of simulations,
 * and each may be used by one thread at a time. No call throws or ends the process. What a call
 * hands out belongs to the simulation, and lasts until the next call that takes time or
 * vsensor_close(). Structs that it hands out may grow at their ends in later releases. */
#ifndef VSENSOR_VSENSOR_H
#define VSENSOR_VSENSOR_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct vsensor_sim vsensor_sim;

typedef enum {
  VSENSOR_OK = 0,
  /* During the call an expectation or a wait failed, or there was an error diagnostic (with
   * "strict", a warning too). The simulation can go on, unless its design has stopped. */
  VSENSOR_FAILED = 1,
  VSENSOR_BAD_INPUT = 2,
  VSENSOR_NO_ACKNOWLEDGE = 3
} vsensor_status;

/* "0.2.0" */
const char* vsensor_version(void);

/* Powers the sensors up. `settings` is names and values in turn, and then NULL:
 *   sensor, extclk, scene, seed, noise, rtl   as the options of `vsensor run`
 *   options    the part's, as in "mono=1,die=3"
 *   strict     "1" makes warnings fail
 *   scenario   a scenario file, which may name several cameras; its steps are played now
 * Whatever the status, close *sim afterwards. It is NULL only if memory ran out. */
vsensor_status vsensor_create(const char* const* settings, vsensor_sim** sim);
void vsensor_close(vsensor_sim* sim);
/* Why the last call was not VSENSOR_OK, or "". */
const char* vsensor_error(const vsensor_sim* sim);

/* Any step of a scenario, or a list of them: "light: {brightness: 0.5}". */
vsensor_status vsensor_step(vsensor_sim* sim, const char* step);
/* As the step `camera`: a name or "all". vsensor_step(), vsensor_load() and vsensor_capture() are
 * for every selected camera, and the other calls for the first of them. */
vsensor_status vsensor_select(vsensor_sim* sim, const char* camera);

/* ---- Time and pins ---- */

int64_t vsensor_now_ps(vsensor_sim* sim);
vsensor_status vsensor_wait_ps(vsensor_sim* sim, int64_t picoseconds);
vsensor_status vsensor_set_pin(vsensor_sim* sim, const char* pin, int level);
/* A picture's file name, "chart:NAME", "flat:LEVEL" or "raw:FILE.pgm". */
vsensor_status vsensor_set_scene(vsensor_sim* sim, const char* scene);

/* ---- I2C: each transfer takes its real time ---- */

vsensor_status vsensor_find_register(vsensor_sim* sim, const char* name, uint16_t* address);
vsensor_status vsensor_write(vsensor_sim* sim, uint16_t address, uint16_t value);
vsensor_status vsensor_read(vsensor_sim* sim, uint16_t address, uint16_t* value);
/* A register file of any format. `preset` may be NULL. */
vsensor_status vsensor_load(vsensor_sim* sim, const char* file, const char* preset);

typedef struct {
  uint8_t address; /* 7 bits */
  int read;
  size_t length; /* 0 sends the address alone, as a scan of the bus does. */
  uint8_t* bytes;
} vsensor_i2c_message;

/* Messages joined by repeated starts, on the camera's bus. */
vsensor_status vsensor_transfer(vsensor_sim* sim, const vsensor_i2c_message* messages,
                                size_t count);

/* ---- Frames ---- */

/* In the terms of report.json. */
typedef struct {
  const uint16_t* pixels; /* width x height values of DOUT, row after row. */
  int width;
  int height;
  int bits;
  int pedestal;
  const char* bayer;
  const char* checksum;
  int complete;
  double pixclk_hz;
  int64_t line_clocks;
  int64_t fv_clocks;
  int64_t period_clocks; /* 0 if no frame came just before. */
  double start_s;
  double exposure_s;
} vsensor_frame;

/* Runs until so many more frames have begun and ended. */
vsensor_status vsensor_capture(vsensor_sim* sim, int64_t frames);
/* The last that was captured, as it was on the pins; NULL if none was. */
const vsensor_frame* vsensor_last_frame(vsensor_sim* sim);

/* ---- The scoreboard, for a design that you run yourself ---- */

enum { VSENSOR_FRAME_START = 1, VSENSOR_LINE_END = 2 };

/* From now on every captured frame must come back through the two calls below. The design keeps
 * the top `bits` of a pixel (0: all), gives its pixels those `marks`, and may be so many frames
 * late. */
vsensor_status vsensor_check_output(vsensor_sim* sim, int bits, int marks, int latency_frames);
vsensor_status vsensor_put_pixel(vsensor_sim* sim, uint16_t value, int marks);
vsensor_status vsensor_put_frame(vsensor_sim* sim, const uint16_t* pixels, int width, int height);

/* ---- Diagnostics and the verdict ---- */

typedef enum { VSENSOR_NOTE, VSENSOR_WARNING, VSENSOR_ERROR } vsensor_severity;

typedef struct {
  const char* id;
  vsensor_severity severity;
  int64_t time_ps; /* Of the first occurrence. */
  int64_t count;
  const char* message;
  const char* source; /* "FILE:LINE", or "". */
} vsensor_diagnostic;

/* In the order that they came; NULL past the last. It lasts until the next call of this. */
const vsensor_diagnostic* vsensor_get_diagnostic(vsensor_sim* sim, size_t index);

typedef struct {
  int passed;
  const char* summary;     /* "PASSED: ..." or "FAILED: ...", with the first cause. */
  int64_t pixels_compared; /* Of all cameras. */
  int64_t mismatches;
  const char* fault; /* The scoreboard's name for the first, such as "stuck-bit", or "". */
} vsensor_verdict;

/* Waits for the frames that are still due from a design, and ends the simulation: afterwards only
 * the diagnostics can be asked for. `verdict` may be NULL. */
vsensor_status vsensor_finish(vsensor_sim* sim, const vsensor_verdict** verdict);

#ifdef __cplusplus
}
#endif

#endif
