// Times the document array by rank in one of SDSL's bitvectors, building the bitvector included.
// usage: sdsl_document_array plain|sd TEXT SA     SA has 32-bit entries; separators are byte 1
// Prints "seconds S", "workspace BYTES" (the sizes that SDSL reports) and "checksum C".
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <sdsl/bit_vectors.hpp>
#include <string>
#include <vector>

template <class T>
static std::vector<T> read_file(const char *path) {
  std::ifstream in(path, std::ios::binary | std::ios::ate);
  if (!in) throw std::runtime_error(std::string("can't open ") + path);
  std::vector<T> values(in.tellg() / sizeof(T));
  in.seekg(0).read(reinterpret_cast<char *>(values.data()), values.size() * sizeof(T));
  return values;
}

template <class Rank, class Number>
static void fill(const Rank &rank, const std::vector<uint32_t> &sa, std::vector<Number> &da) {
  for (size_t row = 0; row < sa.size(); row++) da[row] = rank(sa[row]);
}

template <class Number>
static void measure(bool plain, const std::vector<uint8_t> &text, const std::vector<uint32_t> &sa) {
  std::vector<Number> da(sa.size());
  size_t workspace;
  auto start = std::chrono::steady_clock::now();
  sdsl::bit_vector bits(text.size(), 0);
  for (size_t position = 0; position < text.size(); position++) {
    if (text[position] == 1) bits[position] = 1;
  }
  if (plain) {
    sdsl::rank_support_v<1> rank(&bits);
    fill(rank, sa, da);
    workspace = sdsl::size_in_bytes(bits) + sdsl::size_in_bytes(rank);
  } else {
    sdsl::sd_vector<> sparse(bits);
    sdsl::util::clear(bits);
    fill(sdsl::sd_vector<>::rank_1_type(&sparse), sa, da);
    workspace = sdsl::size_in_bytes(sparse);
  }
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  uint64_t checksum = 0;
  for (Number number : da) checksum = checksum * 31 + number;
  printf("seconds %.4f\nworkspace %zu\nchecksum %lld\n", took.count(), workspace,
         static_cast<long long>(checksum));
}

int main(int argc, char **argv) {
  if (argc != 4) {
    fprintf(stderr, "usage: sdsl_document_array plain|sd TEXT SA\n");
    return 2;
  }
  bool plain = std::string(argv[1]) == "plain";
  auto text = read_file<uint8_t>(argv[2]);
  auto sa = read_file<uint32_t>(argv[3]);
  // The narrowest output, as Suffolk's methods get.
  size_t documents = std::count(text.begin(), text.end(), 1);
  if (documents < 1 << 8) measure<uint8_t>(plain, text, sa);
  else if (documents < 1 << 16) measure<uint16_t>(plain, text, sa);
  else measure<uint32_t>(plain, text, sa);
}
