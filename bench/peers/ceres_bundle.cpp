// Ceres's bundle adjustment, with the linear solver that the first argument names, until the root mean square error is
// down to the second. With 0 it goes on to its best. The result is that error, and the megabytes that it took.
// link: -DEIGEN_MAX_ALIGN_BYTES=16 -I/usr/include/eigen3 -lceres -lglog
#include "peer.hpp"
#include <ceres/ceres.h>
#include <ceres/rotation.h>

// A pose is a rotation vector and a shift, from the world to the camera. A lens is f, k1 and k2.
struct Reprojection {
  double x, y;

  template <typename T> bool operator()(const T *pose, const T *lens, const T *point, T *miss) const {
    T seen[3];
    ceres::AngleAxisRotatePoint(pose, point, seen);
    const T depth = seen[2] + pose[5], u = (seen[0] + pose[3]) / depth, v = (seen[1] + pose[4]) / depth;
    const T square = u * u + v * v, gain = lens[0] * (1.0 + square * (lens[1] + square * lens[2]));
    miss[0] = gain * u - x;
    miss[1] = gain * v - y;
    return true;
  }

  // A camera with a lens of its own is one block, for which Ceres has a faster elimination.
  template <typename T> bool operator()(const T *camera, const T *point, T *miss) const {
    return (*this)(camera, camera + 6, point, miss);
  }
};

struct StopAt : ceres::IterationCallback {
  double cost;
  explicit StopAt(double cost) : cost(cost) {}
  ceres::CallbackReturnType operator()(const ceres::IterationSummary &now) override {
    return now.step_is_successful && now.cost <= cost ? ceres::SOLVER_TERMINATE_SUCCESSFULLY : ceres::SOLVER_CONTINUE;
  }
};

double megabytes(const std::string &field) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);)
    if (line.rfind(field, 0) == 0) return std::atof(line.c_str() + field.size() + 1) * 1024 / 1e6;
  return NAN;
}

int main(int, char **settings) {
  auto cameras = peer::array<double>("cameras"), points = peer::array<double>("points");
  auto sharedLens = peer::array<double>("sharedLens");
  const auto pixels = peer::array<double>("pixels");
  const auto cameraOf = peer::array<int>("cameraOf"), pointOf = peer::array<int>("pointOf");
  std::ofstream("/proc/self/clear_refs") << "5";
  const double before = megabytes("VmRSS"), count = cameraOf.size(), target = std::atof(settings[2]);

  ceres::Problem problem;
  auto order = std::make_shared<ceres::ParameterBlockOrdering>();
  for (size_t i = 0; i < count; i++) {
    auto *miss = new Reprojection{pixels[2 * i], pixels[2 * i + 1]};
    double *camera = &cameras[9 * cameraOf[i]], *point = &points[3 * pointOf[i]];
    if (sharedLens.empty())
      problem.AddResidualBlock(new ceres::AutoDiffCostFunction<Reprojection, 2, 9, 3>(miss), nullptr, camera, point);
    else
      problem.AddResidualBlock(new ceres::AutoDiffCostFunction<Reprojection, 2, 6, 3, 3>(miss), nullptr, camera,
                               sharedLens.data(), point);
    order->AddElementToGroup(point, 0);
    order->AddElementToGroup(camera, 1);
  }
  if (!sharedLens.empty()) order->AddElementToGroup(sharedLens.data(), 1);

  ceres::Solver::Options options;
  ceres::StringToLinearSolverType(settings[1], &options.linear_solver_type);
  StopAt stop(target * target * count / 2);
  options.callbacks = {&stop};
  options.linear_solver_ordering = order;
  options.preconditioner_type = ceres::SCHUR_JACOBI;
  options.max_num_iterations = 100;
  options.function_tolerance = target > 0 ? 1e-10 : 1e-6;
  options.logging_type = ceres::SILENT;
  // Stating the problem is not timed, which favours Ceres.
  ceres::Solver::Summary summary;
  ceres::Solve(options, &problem, &summary);
  const double error = std::sqrt(2 * summary.final_cost / count);
  peer::report<double>(summary.total_time_in_seconds, {error, megabytes("VmHWM") - before, megabytes("VmHWM")});
}
