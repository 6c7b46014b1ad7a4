import type { Column } from '../column.js';
import { invoke } from './invoke.js';

/** A random number from 0 up to 1. The same rows get the same numbers each time. */
export const rand = (seed?: number | bigint): Column => invoke('rand', seed);
