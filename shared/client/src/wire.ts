import type { Fields, TaskState } from '@backline/contracts';

// A2A 0.1 as we write it. Parts carry `type`, and the client chooses the task's id.

export type WirePart = (
  | { type: 'text'; text: string }
  | { type: 'data'; data: Fields }
  | { type: 'file'; file: { name: string; mimeType: string; uri?: string; bytes?: string } }
) & { metadata?: Fields };

export interface WireMessage {
  role: 'user' | 'agent';
  parts: WirePart[];
  metadata?: Fields;
}

export interface WireStatus {
  state: Exclude<TaskState, 'rejected'>;
  message?: WireMessage;
  timestamp: string;
}

export interface WireArtifact {
  name: string;
  description?: string;
  parts: WirePart[];
  metadata?: Fields;
  index: number;
  append?: boolean;
  lastChunk?: boolean;
}

export interface WireTask {
  id: string;
  sessionId: string;
  status: WireStatus;
  artifacts: WireArtifact[];
  history?: WireMessage[];
}

export type WireEvent =
  { id: string; status: WireStatus; final: boolean } | { id: string; artifact: WireArtifact };
