// Arbitrary values of any type that the core's functions take, made from the compiler's own view of that type.
import { relative } from 'node:path'
import fc from 'fast-check'
import ts from 'typescript'
import { Arbitrary } from '../../laws/index.js'
import { kernels } from '../../src/fast/estimates.js'

const extreme = { reach: 1e30, zoom: 1e30 }
const number = fc.oneof(
  Arbitrary.scalar(extreme),
  Arbitrary.scalar({ reach: 10 }),
  fc.constantFrom(0, -0, 1, 1e30, -1e30, 1e-30, -1e-30),
)
const atAnyScale = (make) => fc.oneof(make(extreme), make({ reach: 10 }), make({ reach: 1e-25 }))
const metric = (a, b) => Math.abs(a - b)

/** The types with invariants that their shape does not show, by the folder that declares them and their name. */
const checked = {
  'algebra UnitVec2': Arbitrary.unitVec2(),
  'algebra UnitVec3': Arbitrary.unitVec3(),
  'algebra UnitVec4': Arbitrary.unitVec4(),
  'algebra UnitQuat': Arbitrary.unitQuat(),
  'algebra/Mat2 Invertible': Arbitrary.invertibleMat2({ condition: 1e12, zoom: 1e18 }),
  'algebra/Mat3 Invertible': Arbitrary.invertibleMat3({ condition: 1e12, zoom: 1e18 }),
  'algebra/mat4 Invertible': Arbitrary.invertibleMat4({ condition: 1e12, zoom: 1e18 }),
  'motion Similarity': atAnyScale(Arbitrary.similarity),
  'motion Track': atAnyScale(Arbitrary.track),
  'motion DualQuat': atAnyScale(Arbitrary.dualQuat),
  'motion Spline': Arbitrary.spline(),
  'motion Trajectory': atAnyScale(Arbitrary.trajectory),
  'shape Box': atAnyScale(Arbitrary.box),
  'shape OrientedBox': atAnyScale(Arbitrary.orientedBox),
  'shape Sphere': atAnyScale(Arbitrary.sphere),
  'shape Frustum': atAnyScale(Arbitrary.frustum),
  'random Generator': Arbitrary.randomGenerator(),
  'search Metric': fc.constant(metric),
  'search ClusterTree': Arbitrary.clusterTree(number, metric),
  'solve SolverKernels': fc.constant(kernels),
  'search SearchKernels': fc.constant(kernels),
  'camera Size': Arbitrary.imageSize(),
  'camera Pinhole': atAnyScale(Arbitrary.pinhole),
  'camera Orthographic': atAnyScale(Arbitrary.orthographic),
  'camera Rpc': Arbitrary.rpc(),
  'earth/terrain/types Terrain': Arbitrary.terrain({ voids: false }),
  'camera Lens': Arbitrary.lens(),
  'chain Chain': Arbitrary.chain(),
  'estimate/Uncertain Pose': atAnyScale(Arbitrary.uncertainPose),
  'estimate/Uncertain Point': atAnyScale(Arbitrary.uncertainPoint),
  'estimate/Uncertain Pixel': atAnyScale(Arbitrary.uncertainPixel),
  'scene Texture': Arbitrary.texture(),
  'scene Hierarchy': atAnyScale(Arbitrary.frameHierarchy),
  'scene Robot': atAnyScale(Arbitrary.robot),
  'scene Path': atAnyScale(Arbitrary.path),
  'scene View': atAnyScale(Arbitrary.view),
  'scene Arcball': atAnyScale(Arbitrary.arcball),
  'scene Orbit': atAnyScale(Arbitrary.orbit),
  'scene Manipulator': atAnyScale(Arbitrary.manipulator),
  'scene/collision Collision': atAnyScale(Arbitrary.collision),
  'scene/collision Surface': atAnyScale(Arbitrary.collisionSurface),
  'scene/collision Body': atAnyScale(Arbitrary.collisionBody),
}

const checkedFor = (type: ts.Type) => {
  const symbol = type.aliasSymbol ?? type.symbol
  const file = relative('src', symbol?.declarations?.[0]?.getSourceFile().fileName ?? '')
  const isIt = (key) => key.split(' ')[1] === symbol?.name && file.startsWith(key.split(' ')[0])
  return checked[Object.keys(checked).find(isIt)]
}

const unnamedBranchOf = ({ root: { node } }) =>
  node.parent.name?.text === 'NonZeroLiteral' ? node.falseType.falseType : node.trueType

export const inputsBy = (checker: ts.TypeChecker) => {
  const ofSymbol = (symbol: ts.Symbol) => ofType(checker.getTypeOfSymbol(symbol))

  const ofObject = (type: ts.Type) => {
    if (checker.isTupleType(type)) return fc.tuple(...checker.getTypeArguments(type).map(ofType))
    if (type.getNumberIndexType())
      return fc.array(ofType(type.getNumberIndexType()), {
        maxLength: type.symbol?.name === 'ArrayLike' ? 17 : 5,
        size: 'max',
      })
    const [signature] = type.getCallSignatures()
    if (signature) return ofType(signature.getReturnType()).map((result) => () => result)
    const members = checker.getPropertiesOfType(type).filter(({ name }) => !name.startsWith('__'))
    const requiredKeys = members.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name)
    const memberOf = (member) => [member.name, ofType(checker.getNonNullableType(checker.getTypeOfSymbol(member)))]
    const present = members.filter((member) => !(checker.getTypeOfSymbol(member).flags & ts.TypeFlags.Undefined))
    return fc.record(Object.fromEntries(present.map(memberOf)), { requiredKeys, noNullPrototype: true })
  }

  const ofType = (type: ts.Type): fc.Arbitrary<unknown> => {
    const { flags } = type
    if (checkedFor(type)) return checkedFor(type)
    if (flags & ts.TypeFlags.Substitution) return ofType(type.baseType)
    // A type that depends on the name of a frame is, for any name, the type that it has for none.
    if (flags & ts.TypeFlags.Conditional) return ofType(checker.getTypeFromTypeNode(unnamedBranchOf(type)))
    if (flags & ts.TypeFlags.IndexedAccess) {
      const plain = type.objectType.getProperty('plain')
      return plain ? ofSymbol(plain) : ofType(checker.getBaseConstraintOfType(type))
    }
    if (flags & ts.TypeFlags.TypeParameter) return type.getConstraint() ? ofType(type.getConstraint()) : number
    if (flags & (ts.TypeFlags.Number | ts.TypeFlags.Unknown)) return number
    if (flags & ts.TypeFlags.String) return fc.constantFrom('', 'a', 'b', 'world', '__proto__')
    if (flags & ts.TypeFlags.BooleanLiteral) return fc.constant(type.intrinsicName === 'true')
    if (flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Null))
      return fc.constant(flags & ts.TypeFlags.Null ? null : undefined)
    if (type.isLiteral()) return fc.constant(type.value)
    if (type.isUnion()) return fc.oneof(...type.types.map(ofType))
    if (type.isIntersection() && checker.isTupleType(type.types[0])) return ofType(type.types[0])
    if (flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) return ofObject(type)
    throw new Error(`no arbitrary for the type ${checker.typeToString(type)}`)
  }

  /** The arguments of each call in turn, down a curried function. */
  const callsOf = (type: ts.Type): fc.Arbitrary<unknown[]>[] => {
    const [signature] = type.getCallSignatures()
    return signature ? [fc.tuple(...signature.parameters.map(ofSymbol)), ...callsOf(signature.getReturnType())] : []
  }

  return callsOf
}
