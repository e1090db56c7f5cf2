// The body of a user's test file. The runner's own file passes in its globals and the SDK.
module.exports = ({ test, expect, beforeEach, afterEach, timers, sdk, memory }) => {
  beforeEach(() => void timers.useFakeTimers());
  afterEach(() => void timers.useRealTimers());

  for (const profile of [sdk.MOI_AL162A, sdk.hd44780({ cols: 16, rows: 2 })]) {
    const open = async (options) => {
      const wire = memory(options);
      const lcd = await sdk.openDisplay(profile, wire, { onError() {} });
      return { wire, lcd, top: () => wire.lines()[0].trim() };
    };

    test(`${profile.name}: awaited calls finish while time stands still`, async () => {
      const { lcd, top } = await open();
      for (let count = 0; count < 300; count++) await lcd.show([`北 ${count}`]);
      expect(top()).toBe("Bei 299");
      await lcd.close();
    });

    test(`${profile.name}: the glass follows the app's own interval`, async () => {
      const { lcd, top } = await open();
      let count = 0;
      const interval = setInterval(() => lcd.show([`tick ${++count}`]), 1000);
      for (const [ms, wanted] of [[1000, "tick 1"], [1000, "tick 2"], [60_000, "tick 62"]]) {
        await timers.advanceTimersByTimeAsync(ms);
        expect(top()).toBe(wanted);
      }
      clearInterval(interval);
      await lcd.close();
    });

    test(`${profile.name}: a marquee takes each step`, async () => {
      const { lcd, top } = await open();
      lcd.marquee(0, "abcdefghijklmnopqrstuvwxyz", { stepMs: 500, pauseMs: 0 });
      await timers.advanceTimersByTimeAsync(1750);
      expect(top()).toBe("defghijklmnopqrs");
      await lcd.close();
    });

    test(`${profile.name}: the screen comes back after an unplugging`, async () => {
      const { wire, lcd, top } = await open();
      wire.unplug();
      await lcd.show(["back"]).catch(() => {});
      wire.plug();
      await timers.advanceTimersByTimeAsync(10_000);
      expect([lcd.state, top()]).toEqual(["connected", "back"]);
      await lcd.close();
    });

    for (const mode of ["real", "manual"]) {
      test(`${profile.name}: wire.advance works with ${mode} timers`, async () => {
        const { wire, lcd, top } = await open({ timers: mode });
        lcd.marquee(0, "abcdefghijklmnopqrstuvwxyz", { stepMs: 500, pauseMs: 0 });
        await wire.advance(1750);
        expect(top()).toBe("defghijklmnopqrs");
        await lcd.close();
      });
    }
  }
};
