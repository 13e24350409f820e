// SDSL's csa_wt as a peer of the default compact index, for compact.QueryBenchmark.
//
//   g++ -std=c++14 -O3 -march=native -DNDEBUG sdsl_csa.cpp -lsdsl -ldivsufsort -ldivsufsort64
//   sdsl_csa build TEXT INDEX      TEXT is what 'suffolk export INDEX text' writes
//   sdsl_csa serve INDEX
//
// A server prints its index's bytes, and then answers each line "count|locate FILE LENGTH" with
// the nanoseconds taken and the sum of the counts or positions. FILE holds patterns back to back.
#include <chrono>
#include <fstream>
#include <iostream>
#include <iterator>
#include <sdsl/suffix_arrays.hpp>
#include <string>

using Index = sdsl::csa_wt<sdsl::wt_huff<sdsl::hyb_vector<>>, 32, 64,
                           sdsl::text_order_sa_sampling<>, sdsl::isa_sampling<>>;

static std::string read_file(const std::string& path) {
  std::ifstream in(path, std::ios::binary);
  return std::string(std::istreambuf_iterator<char>(in), {});
}

static bool build(const std::string& text_path, const std::string& index_path) {
  std::string text = read_file(text_path);
  if (text.empty()) {
    return false;
  }
  text.pop_back();  // SDSL adds the terminator itself.
  Index index;
  sdsl::construct_im(index, text, 1);
  return sdsl::store_to_file(index, index_path);
}

static uint64_t answer(const Index& index, bool locate, const std::string& all, size_t length) {
  uint64_t sum = 0;
  auto first = reinterpret_cast<const unsigned char*>(all.data());
  for (auto end = first + all.size(); first != end; first += length) {
    if (locate) {
      for (uint64_t position : sdsl::locate(index, first, first + length)) {
        sum += position;
      }
    } else {
      sum += sdsl::count(index, first, first + length);
    }
  }
  return sum;
}

static bool serve(const std::string& index_path) {
  Index index;
  if (!sdsl::load_from_file(index, index_path)) {
    return false;
  }
  std::cout << sdsl::size_in_bytes(index) << std::endl;
  std::string query, file;
  for (size_t length; std::cin >> query >> file >> length;) {
    std::string patterns = read_file(file);
    auto start = std::chrono::steady_clock::now();
    uint64_t sum = answer(index, query == "locate", patterns, length);
    std::chrono::nanoseconds taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << ' ' << sum << std::endl;
  }
  return true;
}

int main(int argc, char** argv) {
  std::string mode = argc > 1 ? argv[1] : "";
  if (argc == 4 && mode == "build") {
    return build(argv[2], argv[3]) ? 0 : 1;
  }
  if (argc == 3 && mode == "serve") {
    return serve(argv[2]) ? 0 : 1;
  }
  std::cerr << "usage: sdsl_csa build TEXT INDEX | serve INDEX\n";
  return 2;
}
