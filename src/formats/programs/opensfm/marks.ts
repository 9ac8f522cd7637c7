/** Where OpenDroneMap keeps OpenSfM's file as it was, beside its own. */
export const TOPOCENTRIC = 'reconstruction.topocentric.json'
