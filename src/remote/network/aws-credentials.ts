import { Failure } from '../../page/failure';
import type { AwsSigning } from '../../protocol/remote';

/**
 * Reads AWS credentials from `signedIn`, written as `key id:secret` or `key id:secret:session token`, or else from
 * Amazon's usual variables.
 */
export function awsSigning(region: string, signedIn: string | undefined, environment: NodeJS.ProcessEnv): AwsSigning {
  if (!/^[a-z\d-]+$/.test(region)) throw new Failure('usage', 'an AWS region is written as eu-west-1');
  const [accessKeyId, secretAccessKey, sessionToken] = signedIn?.split(':') ?? [
    environment.AWS_ACCESS_KEY_ID,
    environment.AWS_SECRET_ACCESS_KEY,
    environment.AWS_SESSION_TOKEN,
  ];
  if (!accessKeyId || !secretAccessKey) {
    throw new Failure(
      'usage',
      'signing for AWS needs AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or in the editor a sign-in as key id:secret',
    );
  }
  return { region, accessKeyId, secretAccessKey, sessionToken: sessionToken || undefined };
}
