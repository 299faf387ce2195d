// Hands a file to the user.
import { element } from "./dom";

export function download(name: string, content: BlobPart) {
  const link = element("a", "");
  // With this type, a page or a picture is saved and never opened as part of this site.
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
