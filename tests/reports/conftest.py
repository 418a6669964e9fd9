import pytest

from gpu_vansas import Instance, solve

NAMES = [
    "=1+1",
    "<script>window.hacked=1</script>",
    "สวนยางพารา",
    "$x_{$ \x07",
    '"><img src=x onerror=alert(1)>',
]


@pytest.fixture
def awkward(five_farms):
    """The worked example with names and ids that try to be code, and its plan."""
    instance = Instance(
        name="</title><b>",
        ids=["@a", "=b", "<c>", "ง", "e"],
        names=NAMES,
        quantities=five_farms.quantities,
        distances=five_farms.distances,
        fuel_rates=five_farms.fuel_rates,
        fuel_price=28,
        vehicle_capacity=15000,
        centre_capacity=25000,
        coordinates=[[100, 7], [100.2, 7], [100.3, 7.3], [99.9, 7.4], [100, 7.2]],
    )
    return instance, solve(instance, iterations=10)
