// Uses the page as a reader would, and logs what it sees.
{
  const say = (what) => console.log("seen: " + what);
  const stage = document.getElementById("view");
  const count = (kind) => stage.querySelectorAll(kind).length;
  say(["vertex", "edge", "face"].map((kind) => `${count(".closed." + kind)}+${count(".open." + kind)} ${kind}`).join(", "));

  const point = (kind) => {
    const box = [...stage.querySelectorAll(kind)].at(-1).getBoundingClientRect();
    document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2).dispatchEvent(new PointerEvent("pointerenter"));
    say(document.getElementById("label").textContent);
  };
  point(".open.face");
  point(".open.vertex");

  const turns = (name, act) => {
    const before = stage.innerHTML;
    act();
    say(name + (stage.innerHTML === before ? " does nothing" : " moves it"));
  };
  const pointer = (type, clientX) => stage.dispatchEvent(new PointerEvent(type, { clientX, clientY: 300, bubbles: true }));
  turns("dragging", () => [pointer("pointerdown", 300), pointer("pointermove", 380), pointer("pointerup", 380)]);
  turns("hovering", () => pointer("pointermove", 200));
  turns("a key", () => stage.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" })));
  turns("the wheel", () => stage.dispatchEvent(new WheelEvent("wheel", { deltaY: 100 })));
  say(document.images.length + " images");
  say(document.querySelector("#legend span").textContent);
}
