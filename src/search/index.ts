export * as ClusterTree from './ClusterTree.js'
