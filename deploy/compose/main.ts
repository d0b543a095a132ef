import { reportFailure } from '../../src/cli/failure.ts';
import { printWarning } from '../../src/config/doubts.ts';
import { publish } from './publish.ts';
import { writeRoute } from './route.ts';
import { checkCheckout } from './settings.ts';

// The service check-settings of compose.yaml. It runs in the server's image, whose Node reads TypeScript.
try {
  const checked = await checkCheckout(process.env, '/checkout', printWarning);
  const isNew = await publish(checked, '/settings');
  await writeRoute(checked.domain, '/routes');
  console.log(isNew ? 'The settings are valid, and the server gets them now.' : 'The settings have not changed.');
  if (!checked.domain) console.log('DOMAIN is not set, so only http://127.0.0.1:3456 is served.');
} catch (error) {
  reportFailure(error);
}
