<vss><step time="0" speed="12"/></vss>
