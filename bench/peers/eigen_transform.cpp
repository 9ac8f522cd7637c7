// Eigen's transform of packed float32 points, written in the way that the first setting names.
#include "peer.hpp"
#include <eigen3/Eigen/Geometry>

int main(int, char **settings) {
  const auto points = peer::array<float>("points");
  const Eigen::Affine3f transform(Eigen::Matrix4f(peer::array<float>("matrix").data()));
  std::vector<float> result(points.size());
  const Eigen::Map<const Eigen::Matrix3Xf> from(points.data(), 3, points.size() / 3);
  Eigen::Map<Eigen::Matrix3Xf> to(result.data(), 3, from.cols());
  const Eigen::Matrix3f linear = transform.linear();
  const Eigen::Vector3f shift = transform.translation();

  const std::string way = settings[1];
  const auto whole = [&] { to = transform * from; };
  const auto lazily = [&] { to.noalias() = linear.lazyProduct(from).colwise() + shift; };
  const auto inLoop = [&] {
    for (Eigen::Index i = 0; i < from.cols(); i++) to.col(i) = linear * from.col(i) + shift;
  };
  peer::report(way == "whole" ? peer::shortest(whole) : way == "lazy" ? peer::shortest(lazily) : peer::shortest(inLoop), result);
}
