import type { z } from 'zod';
import type { ErrorCode } from '../../core/errors.ts';
import { ADMIN } from './admin.ts';
import { PAGES, PICTURES, STATUS } from './public.ts';
import type { JsonBody, Routes } from './route.ts';
import { TEXTS } from './texts.ts';
import { WANTED } from './wanted.ts';

interface Group {
  name: string;
  description: string;
  routes: Routes;
  adminToken: 'required' | 'optional' | 'ignored';
  errors: ErrorCode[];
}

const READING: ErrorCode[] = ['store_damaged', 'internal_error', 'busy'];

export const GROUPS: Group[] = [
  {
    name: 'Pictures',
    description: 'For any page to embed.',
    routes: PICTURES,
    adminToken: 'optional',
    errors: READING,
  },
  { name: 'Facts', description: 'None of these spends.', routes: STATUS, adminToken: 'optional', errors: READING },
  { name: 'Playground', description: 'For people.', routes: PAGES, adminToken: 'ignored', errors: ['internal_error'] },
  {
    name: 'Admin',
    description: 'For the operator. Each answers 404 where `ADMIN_TOKEN` is not set.',
    routes: { ...ADMIN, ...WANTED, ...TEXTS },
    adminToken: 'required',
    errors: ['invalid_request', 'unauthorized', 'not_found', ...READING],
  },
];

export const ROUTES = { ...PICTURES, ...STATUS, ...PAGES, ...ADMIN, ...WANTED, ...TEXTS };

export type RouteName = keyof typeof ROUTES;
type Row<Name extends RouteName> = (typeof ROUTES)[Name];
type InPath<Path> = Path extends `${string}{${infer Name}}${string}` ? Record<Name, string> : unknown;

export type PathOf<Name extends RouteName> = InPath<Row<Name>['route']>;
export type QueryOf<Name extends RouteName> = Row<Name> extends { query: infer Schema } ? z.output<Schema> : never;
export type BodyOf<Name extends RouteName> = Row<Name> extends { body: JsonBody<infer S> } ? z.output<S> : never;
export type AnswerOf<Name extends RouteName> = Row<Name> extends { answer: JsonBody<infer S> } ? z.output<S> : never;
