/** A URDF whose links `a` and `b` are on line 2, and whose other parts start on line 3. */
export const urdf = (parts: string, root = 'name="r"') =>
  `<robot ${root}>\n<link name="a"/><link name="b"/>\n${parts}\n</robot>`

export const joint = (type: string, parts = '', name = 'j', parent = 'a', child = 'b') =>
  `<joint name="${name}" type="${type}"><parent link="${parent}"/><child link="${child}"/>${parts}</joint>`

export const gripper = urdf(
  [
    joint('revolute', '<origin xyz="0 0 1"/><axis xyz="0 1 0"/><limit lower="-1" upper="2" effort="1" velocity="1"/>'),
    '<link name="tip"/><link name="finger"/><link name="wheel"/>',
    joint('fixed', '<origin xyz="1 0 0"/>', 'mount', 'b', 'tip'),
    joint(
      'prismatic',
      '<limit upper="0.1"/><mimic joint="j" multiplier="0.5" offset="-0.1"/>',
      'slide',
      'tip',
      'finger',
    ),
    joint('continuous', '<origin xyz="0 1 0"/><mimic joint="j"/>', 'axle', 'a', 'wheel'),
  ].join('\n'),
)
