// Ceres on a pose graph, with the sparse Cholesky of the library that the first argument names, until the sum of squares
// is down to the second. With 0 it goes on to its best. The result is that sum.
// link: -DEIGEN_MAX_ALIGN_BYTES=16 -I/usr/include/eigen3 -lceres -lglog
#include "peer.hpp"
#include <ceres/ceres.h>
#include <ceres/rotation.h>

// A pose is a quaternion with its scalar last, and a translation. A link has one, and the deviations of both.
struct Link {
  const double *measured;

  template <typename T> bool operator()(const T *from, const T *to, T *miss) const {
    using Turn = Eigen::Quaternion<T>;
    using Shift = Eigen::Matrix<T, 3, 1>;
    const Turn back = Turn(to).conjugate();
    const Turn error = back * Turn(from) * Eigen::Quaterniond(measured).conjugate().cast<T>();
    const Shift seen = back * (Shift(from + 4) - Shift(to + 4));
    const T scalarFirst[] = {error.w(), error.x(), error.y(), error.z()};
    ceres::QuaternionToAngleAxis(scalarFirst, miss);
    for (int k = 0; k < 3; k++) {
      miss[k] /= measured[7];
      miss[3 + k] = (seen[k] - measured[4 + k]) / measured[8];
    }
    return true;
  }
};

struct StopAt : ceres::IterationCallback {
  double cost;
  explicit StopAt(double cost) : cost(cost) {}
  ceres::CallbackReturnType operator()(const ceres::IterationSummary &now) override {
    return now.step_is_successful && now.cost <= cost ? ceres::SOLVER_TERMINATE_SUCCESSFULLY : ceres::SOLVER_CONTINUE;
  }
};

int main(int, char **settings) {
  const auto start = peer::array<double>("start"), links = peer::array<double>("links");
  const auto ends = peer::array<int>("ends");
  const double target = std::atof(settings[2]);
  auto poses = start;

  ceres::Problem problem;
  auto *manifold = new ceres::ProductManifold<ceres::EigenQuaternionManifold, ceres::EuclideanManifold<3>>();
  for (size_t at = 0; at < poses.size(); at += 7) problem.AddParameterBlock(&poses[at], 7, manifold);
  for (size_t i = 0; i < ends.size() / 2; i++)
    problem.AddResidualBlock(new ceres::AutoDiffCostFunction<Link, 6, 7, 7>(new Link{&links[9 * i]}), nullptr,
                             &poses[7 * ends[2 * i]], &poses[7 * ends[2 * i + 1]]);
  problem.SetParameterBlockConstant(poses.data());

  ceres::Solver::Options options;
  options.linear_solver_type = ceres::SPARSE_NORMAL_CHOLESKY;
  ceres::StringToSparseLinearAlgebraLibraryType(settings[1], &options.sparse_linear_algebra_library_type);
  // Its default damping takes several times as many steps on a long chain.
  options.initial_trust_region_radius = 1e12;
  StopAt stop(target / 2);
  options.callbacks = {&stop};
  options.max_num_iterations = 100;
  options.function_tolerance = 1e-10;
  options.parameter_tolerance = 1e-12;
  options.logging_type = ceres::SILENT;
  // Neither stating the problem nor finding its start is timed, which favours Ceres.
  ceres::Solver::Summary summary;
  const auto run = [&] {
    std::copy(start.begin(), start.end(), poses.begin());
    ceres::Solve(options, &problem, &summary);
    return summary.total_time_in_seconds;
  };
  double seconds = run();
  for (double sum = seconds; sum < 2 * std::atof(std::getenv("BENCH_SECONDS")); sum += summary.total_time_in_seconds)
    seconds = std::min(seconds, run());
  peer::report<double>(seconds, {2 * summary.final_cost});
}
