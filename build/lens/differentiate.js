// The derivatives of a trace, as more nodes of its graph.

const remembered = (compute) => {
  const known = new Map()
  return (...nodes) => {
    const key = nodes.map(({ id }) => id).join()
    if (!known.has(key)) known.set(key, compute(...nodes))
    return known.get(key)
  }
}

/** The derivative of `self`, from its operands and `d`, which differentiates one of them. */
const rulesOf = ({ node }) => {
  const [add, sub, mul, div, neg, select, less] = ['add', 'sub', 'mul', 'div', 'neg', 'select', 'less'].map(
    (op) =>
      (...args) =>
        node(op, ...args),
  )
  // All the derivatives of a quotient share one division.
  const over = (a, b) => mul(a, div(1, b))
  return {
    add: (d, _, a, b) => add(d(a), d(b)),
    sub: (d, _, a, b) => sub(d(a), d(b)),
    mul: (d, _, a, b) => add(mul(d(a), b), mul(a, d(b))),
    div: (d, self, a, b) => over(sub(d(a), mul(self, d(b))), b),
    neg: (d, _, a) => neg(d(a)),
    abs: (d, _, a) => select(less(a, 0), neg(d(a)), d(a)),
    sqrt: (d, self, a) => mul(d(a), div(0.5, self)),
    // A smooth function of a radius has the slope 0 at the centre, which 0/0 would spoil.
    hypot: (d, self, a, b) => select(less(0, self), div(add(mul(a, d(a)), mul(b, d(b))), self), 0),
    sin: (d, _, a) => mul(d(a), node('cos', a)),
    cos: (d, _, a) => neg(mul(d(a), node('sin', a))),
    tan: (d, self, a) => mul(d(a), add(1, mul(self, self))),
    atan2: (d, _, y, x) => over(sub(mul(x, d(y)), mul(y, d(x))), add(mul(x, x), mul(y, y))),
    select: (d, _, condition, a, b) => select(condition, d(a), d(b)),
  }
}

/**
 * The rows of the derivatives of `outputs` by `inputs`. `stated` maps a node to `[argument, slope]` where its derivative is
 * not that of its own operation.
 */
export const jacobian = (graph, stated, outputs, inputs) => {
  const rules = rulesOf(graph)
  const operandsOf = (node) => stated.get(node)?.slice(0, 1) ?? node.args.filter((arg) => !arg.isCondition)
  /** The earliest node through which alone the inputs reach this one, or none if they do not reach it. */
  const gateOf = remembered((node) => {
    if (inputs.includes(node)) return node
    const gates = new Set(operandsOf(node).flatMap((operand) => gateOf(operand) ?? []))
    return gates.size > 1 ? node : [...gates][0]
  })
  const derivative = remembered((node, by) => {
    const gate = gateOf(node)
    if (node === by) return graph.lift(1)
    if (!gate || inputs.includes(node)) return graph.lift(0)
    // So a polynomial in r² is differentiated once, and not once for each coordinate.
    if (gate !== node && gate !== by) return graph.node('mul', derivative(node, gate), derivative(gate, by))
    const d = (operand) => derivative(operand, by)
    if (stated.has(node)) return graph.node('mul', stated.get(node)[1], d(stated.get(node)[0]))
    if (!rules[node.op]) throw new Error(`${node.op} has no derivative: state one with withSlope`)
    return rules[node.op](d, node, ...node.args)
  })
  return outputs.map((output) => inputs.map((input) => derivative(output, input)))
}
