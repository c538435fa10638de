import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatExact } from '../../../formats/format.ts';
import { writeLink } from '../../../formats/link.ts';
import { download } from '../../ui/download.ts';
import { currentScenario } from '../../state/index.ts';
import { TextField } from '../../ui/Field.tsx';
import {
  linksAreLocal,
  linksOpenAFile,
  linkTo,
  publicAddress,
  runsLocally,
  setPublicAddress,
} from './address.ts';
import { CopyBox } from './CopyBox.tsx';
import { Dialog } from './Dialog.tsx';
import { copyOpening } from './own-copy.ts';
import { QR_CAPACITY, QrCode } from './QrCode.tsx';

function AddressField(): VNode {
  const unusable = publicAddress.value.trim() !== '' && linksAreLocal();
  return (
    <TextField
      label="Address of the site"
      placeholder="https://…"
      value={publicAddress.value}
      onInput={setPublicAddress}
      error={unusable ? 'Enter a whole address, starting with https:// or http://.' : undefined}
      hint="Give the address of a copy on the web, and links, codes and sheets will point there. It is remembered on this computer."
    />
  );
}

/** Why other devices cannot open the link, and for the single file, a copy to hand out instead. */
function LocalNotice({ fragment }: { fragment: string }): VNode {
  if (!linksOpenAFile()) {
    return (
      <p class="notice">This link opens only on this computer, until you give an address below.</p>
    );
  }
  const save = (): void => download('kiefer-weiss.html', copyOpening(fragment), 'text/html');
  return (
    <div class="notice">
      <p>
        This calculator is a file on your own disk, so a QR code would lead nowhere on anyone else’s
        device. Give the address of a copy on the web below, or hand out the file itself: it needs
        no network, and opens on this plan.
      </p>
      <button type="button" onClick={save}>
        Save the calculator with this plan
      </button>
    </div>
  );
}

/** The link, with a QR code as large as the window. */
export function LinkDialog({ onClose }: { onClose: () => void }): VNode {
  const [pinned, setPinned] = useState(true);
  const scenario = currentScenario();
  const shared = pinned ? scenario : { ...scenario, plan: undefined };
  const link = linkTo(shared);
  const fits = link.length <= QR_CAPACITY;
  const questionFits = linkTo({ ...scenario, plan: undefined }).length <= QR_CAPACITY;
  return (
    <Dialog
      title="Share this plan"
      onClose={onClose}
      picture={fits && !linksOpenAFile() && <QrCode link={link} />}
    >
      {linksAreLocal() && <LocalNotice fragment={writeLink(shared)} />}
      {runsLocally && <AddressField />}
      {!fits && !linksOpenAFile() && (
        <p class="notice">
          This link is too long for a QR code: it has {formatExact(link.length)} characters, and a
          code holds {formatExact(QR_CAPACITY)}. Copy the link, or save the plan as a file and send
          that.{questionFits && ' For a code, untick “Pin the plan”.'}
        </p>
      )}
      <div class="field">
        <label>
          <input type="checkbox" checked={pinned} onChange={() => setPinned(!pinned)} />
          Pin the plan
        </label>
        <p class="hint">
          {pinned
            ? 'The link holds these exact limits, and will always open them. Without them the code is simpler, and scans from further away.'
            : 'The link holds only the question, and each device designs the plan again. A later version may choose slightly different limits.'}
        </p>
      </div>
      <CopyBox label="Link" text={link} rows={3} />
    </Dialog>
  );
}
