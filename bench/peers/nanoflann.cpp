// nanoflann's k-d tree: building it if the count is 0, and otherwise finding so many neighbours of each query.
#include "peer.hpp"
#include <cmath>
#include <nanoflann.hpp>

template <typename Number> struct Cloud {
  std::vector<Number> points = peer::array<Number>("points");
  size_t kdtree_get_point_count() const { return points.size() / 3; }
  Number kdtree_get_pt(size_t i, size_t axis) const { return points[3 * i + axis]; }
  template <typename Box> bool kdtree_get_bbox(Box &) const { return false; }
};

template <typename Number> void measure(size_t count) {
  using Tree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<Number, Cloud<Number>>, Cloud<Number>, 3>;
  const Cloud<Number> cloud;
  const auto queries = peer::array<Number>("queries");
  const size_t wanted = std::max<size_t>(count, 1), total = queries.size() / 3;
  std::vector<uint32_t> indices(wanted * total);
  std::vector<Number> distances(wanted * total);
  const Tree tree(3, cloud);
  const auto search = [&] {
    for (size_t i = 0; i < total; i++) tree.knnSearch(&queries[3 * i], wanted, &indices[wanted * i], &distances[wanted * i]);
    for (auto &distance : distances) distance = std::sqrt(distance);
  };
  search();
  peer::report(count == 0 ? peer::shortest([&] { Tree(3, cloud); }) : peer::shortest(search), distances);
}

int main(int, char **settings) {
  (std::string(settings[1]) == "float32" ? measure<float> : measure<double>)(std::atoi(settings[2]));
}
