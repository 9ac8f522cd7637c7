// The C++ side of `compiled(...)` in bench/harness: reads a peer's input, times it and hands back its result.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <vector>

namespace peer {

// One of the arrays that were passed. The program runs in their folder.
template <typename Number> std::vector<Number> array(const std::string &name) {
  std::vector<double> values(std::filesystem::file_size(name + ".f64") / 8);
  std::ifstream(name + ".f64", std::ios::binary).read(reinterpret_cast<char *>(values.data()), 8 * values.size());
  return {values.begin(), values.end()};
}

// The seconds of the shortest of several runs.
template <typename Work> double shortest(Work work) {
  double best = 1e9, sum = 0;
  for (int runs = 0; runs < 3 || sum < 2 * std::atof(std::getenv("BENCH_SECONDS")); runs++) {
    const auto start = std::chrono::steady_clock::now();
    work();
    asm volatile("" ::: "memory");
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    best = std::min(best, seconds);
    sum += seconds;
  }
  return best;
}

template <typename Number> void report(double seconds, const std::vector<Number> &result) {
  const std::vector<double> values(result.begin(), result.end());
  std::ofstream("result.f64", std::ios::binary).write(reinterpret_cast<const char *>(values.data()), 8 * values.size());
  std::printf("%.12f\n", seconds);
}

} // namespace peer
