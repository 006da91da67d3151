import type { InputOf, Operation, ReplyOf } from '@stowage/contracts';
import type { Response } from 'express';

export type Handler = (...parameters: never[]) => unknown;

type AreSame<One, Other> = [One, Other] extends [Other, One] ? true : false;
type InputParts<Type> = keyof Type & ('params' | 'query' | 'body');

/** A route's input is its handler's first parameter, so that none can skip the validation. */
type TakesInput<Method extends Handler, Name extends Operation> = [InputParts<InputOf<Name>>] extends [never]
  ? AreSame<InputParts<Parameters<Method>[0]>, never>
  : AreSame<Parameters<Method>[0], InputOf<Name>>;

/** A handler that takes the response writes its reply there. */
type Replies<Method extends Handler, Name extends Operation> = [
  Extract<Parameters<Method>[number], Response>,
] extends [never]
  ? ReplyOf<Name>
  : void;

/** `unknown` if the method fits the operation, and else the reason, which the compiler's message then shows. */
export type Fit<Method extends Handler, Name extends Operation> =
  TakesInput<Method, Name> extends false
    ? `the first parameter must be InputOf<'${Name}'>`
    : [Awaited<ReturnType<Method>>] extends [Replies<Method, Name>]
      ? unknown
      : `the result must be ReplyOf<'${Name}'>`;
