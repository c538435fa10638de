import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatExact } from '../../../formats/format.ts';
import { currentScenario } from '../../state/index.ts';
import { TextField } from '../../ui/Field.tsx';
import { linksAreLocal, linkTo, publicAddress, runsLocally } from './address.ts';
import { CopyBox } from './CopyBox.tsx';
import { Dialog } from './Dialog.tsx';
import { QR_CAPACITY, QrCode } from './QrCode.tsx';

function AddressField(): VNode {
  const unusable = publicAddress.value.trim() !== '' && linksAreLocal();
  return (
    <TextField
      label="Address of the site"
      placeholder="https://…"
      value={publicAddress.value}
      onInput={(text) => (publicAddress.value = text)}
      error={unusable ? 'Enter a whole address, starting with https:// or http://.' : undefined}
      hint="This copy runs on your computer, where other devices cannot reach it. Give the address of a published copy, and links and sheets will point there."
    />
  );
}

/** The link, with a QR code as large as the window. */
export function LinkDialog({ onClose }: { onClose: () => void }): VNode {
  const [pinned, setPinned] = useState(true);
  const scenario = currentScenario();
  const link = linkTo(pinned ? scenario : { ...scenario, plan: undefined });
  const fits = link.length <= QR_CAPACITY;
  const questionFits = linkTo({ ...scenario, plan: undefined }).length <= QR_CAPACITY;
  return (
    <Dialog title="Share this plan" onClose={onClose} picture={fits && <QrCode link={link} />}>
      {!fits && (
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
      {runsLocally && <AddressField />}
      <CopyBox label="Link" text={link} rows={3} />
    </Dialog>
  );
}
