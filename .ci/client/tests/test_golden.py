from geodoc import printed


def test_gyro_traverse(geodoc_golden):
    paper = geodoc_golden("tarczy-hornoch-1976")
    lateral = paper["m_k"] * paper["s"] * paper["ends.n"] ** 0.5
    assert lateral == printed(["16,8", "18,1"], unit="mm")
