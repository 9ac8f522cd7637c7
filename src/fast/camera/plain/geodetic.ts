import { norm } from '../../../algebra/norm.js'
import * as Ellipsoid from '../../../camera/ellipsoid.js'
import { put, type Step } from './steps.js'

export const placeToEcef: Step = (item) => {
  const fromAxis = Ellipsoid.distanceFromAxis(item[1]!, item[2]!)
  const z = Ellipsoid.distanceFromEquator(item[1]!, item[2]!)
  put(item, fromAxis * Ellipsoid.cosDegrees(item[0]!), fromAxis * Ellipsoid.sinDegrees(item[0]!), z)
}

export const ecefToPlace: Step = (item) => {
  const fromAxis = norm(item[0]!, item[1]!)
  const latitude = Ellipsoid.latitudeAt(fromAxis, item[2]!)
  put(item, Ellipsoid.longitudeAt(item[0]!, item[1]!), latitude, Ellipsoid.heightAt(fromAxis, item[2]!, latitude))
}
