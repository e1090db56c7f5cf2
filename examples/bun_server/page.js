const [picture, form, status] = ["img", "form", "p"].map((tag) => document.querySelector(tag));

function follow() {
  const socket = new WebSocket(`ws://${location.host}/live`);
  socket.onopen = () => status.textContent = "";
  socket.onmessage = ({ data }) => {
    const { svg, lines } = JSON.parse(data);
    picture.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    picture.alt = lines.map((line) => line.trimEnd()).join("\n");
  };
  socket.onclose = () => {
    status.textContent = "The server is gone; trying again.";
    setTimeout(follow, 1000);
  };
}

form.onsubmit = async (event) => {
  event.preventDefault();
  try {
    const response = await fetch("/text", { method: "POST", body: form.elements.text.value });
    status.textContent = response.ok ? "" : await response.text() || `Refused (${response.status})`;
  } catch {
    status.textContent = "The text could not be sent.";
  }
};

follow();
