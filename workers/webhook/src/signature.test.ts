import { expect, it } from 'vitest';
import { signatureHeaders } from './signature.ts';

it('signs as Standard Webhooks does', () => {
  const secret = `whsec_${Buffer.alloc(32, 1).toString('base64')}`;
  expect(signatureHeaders([secret], 'msg_1', '{"type":"job.done"}', new Date(1_800_000_000_000))).toEqual({
    'webhook-id': 'msg_1',
    'webhook-timestamp': '1800000000',
    'webhook-signature': 'v1,sqSPDoyfqYxawL2/iP1UdQQDTnHn67uu/fnR0mEIx9Q=',
  });
});
