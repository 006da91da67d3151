import { provenanceOf, type Provenance, type StowageEvent } from '@stowage/contracts';

/** Who and what an event goes back to. */
export interface Origin {
  actor: string;
  commandId: string;
  cause: string;
  /** In words, for the history. */
  commandText?: string;
  /** The command that this one reverses. */
  undoes?: string;
  provenance?: Provenance;
  /** Default: the span that is active. */
  traceparent?: string;
}

/** A reaction belongs to the same actor and command as the event that it answers. */
export function causedBy(event: StowageEvent): Origin {
  const { actor, commandid, commandtext, source, position, traceparent } = event;
  return {
    actor,
    commandId: commandid,
    commandText: commandtext,
    cause: `${source}#${position}`,
    provenance: provenanceOf(event),
    traceparent,
  };
}
