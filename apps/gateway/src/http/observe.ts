import type { Engine, Span } from '@backline/engine';
import type { FastifyInstance } from 'fastify';

declare module 'fastify' {
  interface FastifyRequest {
    span: Span | undefined;
  }
  interface FastifyContextConfig {
    /** Polled by machines, and of no interest in a trace. */
    untraced?: boolean;
  }
}

/** Counts responses, and begins or continues a trace for each request. */
export function observeRequests(app: FastifyInstance, { metrics, tracing }: Engine): void {
  app.decorateRequest('span');
  app.addHook('onRequest', (request, { raw: response }, done) => {
    const { method, headers, routeOptions } = request;
    // The route's pattern and never its URL, which may hold a signature.
    const { url: route = 'unknown', config } = routeOptions;
    if (tracing && !config.untraced && !config.page) {
      request.span = tracing.start(`${method} ${route}`, 'request', headers.traceparent?.toString(), {
        'http.request.method': method,
        'http.route': route,
      });
    }
    // Not `onResponse`, which a stream that its client leaves never reaches.
    response.once('close', () => {
      const status = response.statusCode;
      metrics.responses.inc({ status });
      request.span?.end(
        { 'http.response.status_code': status },
        status >= 500 ? `HTTP ${status}` : undefined,
      );
    });
    done();
  });
}
