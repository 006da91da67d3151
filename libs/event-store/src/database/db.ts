import type { EntityManager } from 'typeorm';

/** The pool, or one transaction. */
export type Db = EntityManager;
