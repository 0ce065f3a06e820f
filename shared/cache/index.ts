export { openLocks, type Lock, type LockOptions, type Locks } from './locks/openLocks.js';
export { openCache, type Cache, type CacheRegion, type RegionOptions } from './openCache.js';
