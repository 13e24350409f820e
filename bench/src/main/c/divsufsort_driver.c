/* Times libdivsufsort on a text file, less its last byte, the terminator.
 * usage: divsufsort_driver TEXT [SA]     prints "seconds S", and writes the plain suffix array */
#include <divsufsort.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void require(int holds, const char *what) {
  if (!holds) {
    fprintf(stderr, "divsufsort_driver: %s\n", what);
    exit(1);
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  require(argc == 2 || argc == 3, "usage: divsufsort_driver TEXT [SA]");
  FILE *in = fopen(argv[1], "rb");
  require(in && fseek(in, 0, SEEK_END) == 0, "can't open the text");
  long length = ftell(in) - 1;
  require(length > 0 && length <= INT32_MAX, "the text must have from 2 to 2^31 bytes");
  rewind(in);
  sauchar_t *text = malloc(length);
  saidx_t *sa = malloc(length * sizeof *sa);
  require(text && sa && fread(text, 1, length, in) == (size_t)length, "can't read the text");

  double start = now();
  require(divsufsort(text, sa, length) == 0, "the sort failed");
  printf("seconds %.3f\n", now() - start);

  if (argc == 3) {
    FILE *out = fopen(argv[2], "wb");
    require(out && fwrite(sa, sizeof *sa, length, out) == (size_t)length && fclose(out) == 0,
            "can't write the suffix array");
  }
  return 0;
}
