using OptimSched.Problems;

namespace OptimSched.Tests;

public sealed class ReplayTests
{
    /// <summary>A log in which each word is a slot, and each letter a device.</summary>
    internal static string LogOf(string slots) =>
        "slot,device\n" + string.Concat(slots.Split(' ').SelectMany((slot, index) => slot.Select(device => $"{index},{device}\n")));

    [Fact]
    public void Packet_loss_is_the_share_of_transmissions_that_share_a_slot_and_a_channel()
    {
        var plan = new Plan(new ChannelProblem(Network.FromPairs(["d", "c", "b", "a"], []), 2), [1, 0, 0, 0]);
        // x is not in the plan, and a counts once in the last slot.
        var traffic = SavedFiles.Read(LogOf("abcd ad ax bc aa")).Log!.Replay(plan);
        Assert.Equal((10, 5, 0.5, 0.2), (traffic.Transmissions, traffic.Lost, traffic.PacketLoss, traffic.CollisionRate));
    }

    [Fact]
    public void The_hold_out_plans_on_the_earlier_slots_alone_and_replays_the_later()
    {
        var file = SavedFiles.Read(LogOf("ac ac bd bd abx ac"));
        var test = HoldOut.Run(file.Log!, new ChannelProblem(file.Network, 2), earlier =>
        {
            Assert.Equal([new Pair(0, 2, 0.5), new Pair(1, 3, 0.5)], earlier.Network.Pairs);
            return new Plan(earlier, [0, 1, 1, 0, 0]);
        })!;
        Assert.Equal((4, 2), (test.PlannedSlots, test.ReplayedSlots));
        Assert.Equal((0, 0.5, 0.5), (test.PacketLoss, test.RoundRobinLoss, test.RandomLoss));
    }

    [Theory]
    [InlineData("ab")]
    [InlineData("ab ab cd")]
    public void A_log_without_known_devices_in_its_later_part_has_no_hold_out(string slots)
    {
        var file = SavedFiles.Read(LogOf(slots));
        Assert.Null(HoldOut.Run(file.Log!, new ChannelProblem(file.Network, 2), _ => throw new InvalidOperationException()));
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(30, false)]
    public void A_log_is_thin_until_its_coincidences_repeat(int repeats, bool isThin)
    {
        var file = SavedFiles.Read(LogOf(string.Join(' ', Enumerable.Repeat("ab cd a", repeats))));
        Assert.Equal(isThin, Cautions.IsThin(file.Network, file.Log!));
    }
}
