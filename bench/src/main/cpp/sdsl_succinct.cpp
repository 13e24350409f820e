// Times one of SDSL's structures for dev.suffolk.bench.succinct.Measure, on the files it prepared.
//
//   g++ -O3 -march=native -funroll-loops -DNDEBUG sdsl_succinct.cpp -lsdsl -o sdsl_succinct
//   sdsl_succinct FOLDER plcp|huffman|balanced KIND rank|select
//
// Contestant.java describes what it reads and prints.
// Debian's hyb_vector has no select, so the hybrid kind answers only rank there.
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <sdsl/bit_vectors.hpp>
#include <sdsl/wavelet_trees.hpp>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

constexpr size_t kWindow = 4096;

struct Job {
  std::string folder, structure, kind, operation;

  std::string cache() const { return folder + "/sdsl-" + structure + "-" + kind; }
};

std::vector<uint64_t> read_numbers(const std::string& file) {
  std::ifstream in(file, std::ios::binary | std::ios::ate);
  if (!in) throw std::runtime_error("can't read " + file);
  std::vector<uint64_t> numbers(in.tellg() / sizeof(uint64_t));
  in.seekg(0).read(reinterpret_cast<char*>(numbers.data()), numbers.size() * sizeof(uint64_t));
  return numbers;
}

template <class Query>
uint64_t answer_window(size_t first, Query query) {
  uint64_t sum = 0;
  for (size_t i = first; i < first + kWindow; i++) sum += query(i);
  return sum;
}

template <class Query>
void serve(uint64_t bytes, size_t queries, Query query) {
  using Clock = std::chrono::steady_clock;
  std::cout << bytes << '\n' << answer_window(0, query) << std::endl;
  size_t answered = 0;
  uint64_t sum = 0;
  for (int milliseconds; std::cin >> milliseconds;) {
    size_t before = answered;
    auto start = Clock::now();
    for (; Clock::now() - start < std::chrono::milliseconds(milliseconds); answered += kWindow) {
      sum += answer_window(answered % queries, query);
    }
    std::chrono::duration<double, std::nano> spent = Clock::now() - start;
    std::cout << spent.count() / (answered - before) << ' ' << sum << std::endl;
  }
}

template <class Bits>
void run_plcp(const Job& job) {
  Bits bits;
  if (!sdsl::load_from_file(bits, job.cache())) {
    sdsl::bit_vector raw;
    if (!sdsl::load_from_file(raw, job.folder + "/plcp.bits")) throw std::runtime_error("no bits");
    bits = Bits(raw);
    sdsl::store_to_file(bits, job.cache());
  }
  auto queries = read_numbers(job.folder + "/plcp." + job.operation);
  if (job.operation == "rank") {
    typename Bits::rank_1_type rank(&bits);
    serve(sdsl::size_in_bytes(bits) + sdsl::size_in_bytes(rank), queries.size(),
          [&](size_t i) { return rank(queries[i]); });
  } else {
    typename Bits::select_1_type select(&bits);
    serve(sdsl::size_in_bytes(bits) + sdsl::size_in_bytes(select), queries.size(),
          [&](size_t i) { return select(queries[i] + 1) - 2 * queries[i]; });
  }
}

template <class Tree>
void run_tree(const Job& job) {
  Tree tree;
  if (!sdsl::load_from_file(tree, job.cache())) {
    sdsl::construct(tree, job.folder + "/bwt", 1);
    sdsl::store_to_file(tree, job.cache());
  }
  auto symbols = read_numbers(job.folder + "/bwt.symbols");
  auto queries = read_numbers(job.folder + "/bwt." + job.operation);
  uint64_t bytes = sdsl::size_in_bytes(tree);
  if (job.operation == "rank") {
    serve(bytes, queries.size(), [&](size_t i) { return tree.rank(queries[i], symbols[i]); });
  } else {
    serve(bytes, queries.size(),
          [&](size_t i) { return tree.select(queries[i] + 1, symbols[i]); });
  }
}

template <class Bits>
void run(const Job& job) {
  if (job.structure == "plcp") return run_plcp<Bits>(job);
  if (job.structure == "huffman") return run_tree<sdsl::wt_huff<Bits>>(job);
  if (job.structure == "balanced") return run_tree<sdsl::wt_blcd<Bits>>(job);
  throw std::runtime_error("unknown structure " + job.structure);
}

void run(const Job& job) {
  if (job.kind == "plain") return run<sdsl::bit_vector>(job);
  if (job.kind == "hybrid") return run<sdsl::hyb_vector<16>>(job);
  if (job.kind == "rrr") return run<sdsl::rrr_vector<63>>(job);
  if (job.kind == "sd") return run<sdsl::sd_vector<>>(job);
  throw std::runtime_error("unknown kind " + job.kind);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 5) {
    std::cerr << "usage: sdsl_succinct FOLDER STRUCTURE KIND OPERATION\n";
    return 2;
  }
  try {
    run(Job{argv[1], argv[2], argv[3], argv[4]});
  } catch (const std::exception& failure) {
    std::cerr << "sdsl_succinct: " << failure.what() << '\n';
    return 1;
  }
}
