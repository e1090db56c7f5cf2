const [form, status] = ["form", "p"].map((tag) => document.querySelector(tag));

form.onsubmit = async (event) => {
  event.preventDefault();
  try {
    const response = await fetch("/text", { method: "POST", body: form.elements.text.value });
    status.textContent = response.ok ? "" : await response.text() || `Refused (${response.status})`;
  } catch {
    status.textContent = "The text could not be sent.";
  }
};
