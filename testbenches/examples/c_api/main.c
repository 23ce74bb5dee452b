/* Auto exposure in C: looks at each frame, and sets the shutter for a mean of 200. */
#include <stdio.h>
#include <stdlib.h>
#include <vsensor/vsensor.h>

static vsensor_sim* sim;

static void check(vsensor_status status) {
  if (status == VSENSOR_OK) return;
  fprintf(stderr, "%s\n", vsensor_error(sim));
  vsensor_close(sim);
  exit(1);
}

static double next_mean(void) {
  /* A new shutter width shows in the second frame. */
  check(vsensor_capture(sim, 2));
  const vsensor_frame* frame = vsensor_last_frame(sim);
  double sum = 0;
  for (int i = 0; i < frame->width * frame->height; ++i) sum += frame->pixels[i] - frame->pedestal;
  return sum / (frame->width * frame->height);
}

int main(int argc, char** argv) {
  /* The design file is optional. */
  const char* settings[] = {"sensor", "mt9t031", "scene", "flat:0.9", "strict", "1",
                            argc > 1 ? "rtl" : NULL, argv[1], NULL};
  check(vsensor_create(settings, &sim));

  uint16_t shutter_width = 0;
  check(vsensor_find_register(sim, "shutter_width", &shutter_width));
  check(vsensor_step(sim, "[write: [row_size, 47, 63], write: [frame_restart, 1]]"));
  double shutter = 400;
  double mean = 0;
  for (int round = 0; round < 4; ++round) {
    check(vsensor_write(sim, shutter_width, (uint16_t)shutter));
    mean = next_mean();
    printf("shutter %.0f: mean %.1f\n", shutter, mean);
    shutter *= 200 / mean;
  }

  const vsensor_verdict* verdict = NULL;
  check(vsensor_finish(sim, &verdict));
  puts(verdict->summary);
  vsensor_close(sim);
  return mean > 190 && mean < 210 ? 0 : 1;
}
