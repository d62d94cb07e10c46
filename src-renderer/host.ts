import type { Payload, Reply, RequestName, Responses } from '../src-common/api.ts';
import { UserError } from '../src-common/errors.ts';
import { connectBridge } from './bridge/index.ts';

export const bridge = connectBridge();

/** The value of a reply. A refusal is thrown, with its sentence for the user. */
export async function answer<Value>(pending: Promise<Reply<Value>>): Promise<Value> {
  const reply = await pending;
  if (!reply.ok) throw new UserError(reply.message);
  return reply.value;
}

export function request<Name extends RequestName>(
  name: Name,
  payload: Payload<Name>,
): Promise<Responses[Name]> {
  return answer(bridge.request(name, payload));
}

/** The backend's sentences name a flag in brackets for the command line's sake. Here a control does its job. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--[a-z][^()]*\)/g, '');
}

export function messageOf(error: unknown): string {
  if (error instanceof UserError) return withoutFlags(error.message);
  console.error(error);
  return `Something went wrong: ${error instanceof Error ? error.message : String(error)}`;
}
