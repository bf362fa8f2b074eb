export { type Controller, type ControllerOptions, createController } from './controller.ts';
export { createMemoryStorage } from './memory-storage.ts';
export type { Cause } from './messages.ts';
export type * from './ports.ts';
