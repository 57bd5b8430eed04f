type Attributes = Record<string, string | number>;

export interface Span {
  /** In the W3C's form, for the spans that follow from this one, in whatever process. */
  traceparent: string;
  /** `failure` must already be free of secrets. */
  end(attributes?: Attributes, failure?: string): void;
}

/** A task's row carries its trace from process to process, so that it outlives a queue that is rebuilt. */
export interface Tracing {
  start(
    name: string,
    kind: 'request' | 'job',
    parent: string | null | undefined,
    attributes: Attributes,
  ): Span;
  /** Sends what is left. */
  close(): Promise<void>;
}
