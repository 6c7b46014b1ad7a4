/** How gRPC is set up for an address. */
import { isIP } from 'node:net';
import { checkServerIdentity } from 'node:tls';
import * as grpc from '@grpc/grpc-js';
import type { Address } from './address.js';

/** What is on its way when a stream breaks is sent again, and Spark keeps only the last 10 MB. */
const WINDOW_BYTES = 2 * 2 ** 20;

/** gRPC always gives TLS a server name, which must not be an IP address. No host has this one. */
const NO_NAME = 'spark.invalid';

function optionsOf({ agent, maxMessageBytes, keepalive }: Address): grpc.ChannelOptions {
  return {
    'grpc.primary_user_agent': agent,
    'grpc.max_receive_message_length': maxMessageBytes,
    'grpc.max_send_message_length': maxMessageBytes,
    'grpc-node.flow_control_window': WINDOW_BYTES,
    'grpc.initial_reconnect_backoff_ms': 100,
    'grpc.max_reconnect_backoff_ms': 2000,
    'grpc.use_local_subchannel_pool': 1,
    'grpc.service_config_disable_resolution': 1,
    'grpc.enable_retries': 0,
    'grpc.enable_http_proxy': 0,
    'grpc.enable_channelz': 0,
    ...(keepalive.isEnabled && {
      'grpc.keepalive_time_ms': keepalive.everyMillis,
      'grpc.keepalive_timeout_ms': keepalive.timeoutMillis,
      'grpc.keepalive_permit_without_calls': keepalive.whenIdle ? 1 : 0,
    }),
  };
}

/** It connects with its first call. */
export function clientFor(address: Address, authorities: Buffer | undefined): grpc.Client {
  const { host, target, usesTls } = address;
  const credentials = usesTls
    ? grpc.credentials.createSsl(authorities, null, null, {
        checkServerIdentity: (_, certificate) => checkServerIdentity(host, certificate),
      })
    : grpc.credentials.createInsecure();
  // Without the scheme, a host named "unix" would be taken for one.
  return new grpc.Client(`dns:${target}`, credentials, {
    ...optionsOf(address),
    ...(usesTls && isIP(host) !== 0 && { 'grpc.ssl_target_name_override': NO_NAME }),
  });
}
