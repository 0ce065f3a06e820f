export type { PolicyFunction } from './policy/access/createJudge.js';
export {
  startGateway,
  type GatewayContext,
  type GatewayOptions,
  type RunningGateway,
} from './startGateway.js';
