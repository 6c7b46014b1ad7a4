export * from './aggregate.js';
export * from './basic.js';
export * from './string.js';
