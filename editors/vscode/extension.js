const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
exports.activate = async (context) => {
  const settings = vscode.workspace.getConfiguration("stackyard");
  const files = vscode.workspace.createFileSystemWatcher("**/*.{talc,pol,rpn,aos,jar}");
  context.subscriptions.push(files);
  // On Windows the command is a batch file, which only a shell can start.
  const shell = process.platform === "win32";
  const words = [settings.get("command", "stackyard"), "lsp", ...settings.get("options", [])];
  const [command, ...args] = words.map((word) =>
    shell && word.includes(" ") ? `"${word}"` : word,
  );
  client = new LanguageClient(
    "stackyard",
    "Stackyard",
    { command, args, options: { shell } },
    {
      documentSelector: ["talc", "polish", "rpn", "aos", "exp4j"],
      synchronize: { fileEvents: files },
    },
  );
  await client.start();
};

exports.deactivate = () => client?.stop();
