export {
  startGateway,
  type GatewayContext,
  type GatewayOptions,
  type RunningGateway,
} from './startGateway.js';
