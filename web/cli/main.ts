import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { designCommand } from './design.ts';
import { runCommand } from './run.ts';
import { addServing } from './serve.ts';

function fail(message: string): void {
  const line = message.replace(/^error: /, '').replace(/\p{Cc}+/gu, ' ');
  process.stderr.write(`kiefer-weiss: ${line.trim()}\n`);
  process.exitCode = 1;
}

const program = new Command('kiefer-weiss')
  .description('Optimal sequential tests. With no command, serves the page on this computer.')
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({ outputError: fail });
for (const command of [designCommand(), runCommand()]) {
  program.addCommand(command.copyInheritedSettings(program));
}
addServing(program);

// A reader such as `head` may close the pipe early, which is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) fail(error.message);
    process.exitCode = 1;
  });
}

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode;
  else fail(error instanceof Error ? error.message : String(error));
});
